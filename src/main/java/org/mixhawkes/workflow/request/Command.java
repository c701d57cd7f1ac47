package org.mixhawkes.workflow.request;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.Option;

/**
 * A command as every front end knows it.
 *
 * @param help a line, then any lines for the foot of the page; empty if the command line has no use for the command
 * @param options in the order of the help
 * @param parts the commands under this one, as the pictures are under {@code plot}
 */
public record Command(
        String name,
        String help,
        List<Option<?>> options,
        Output output,
        Function<Request, Reply> entry,
        List<Command> parts) {
    /** What the command line writes. */
    public enum Output {
        TEXT,
        FIT,
        TABLE,
        DIARY,
        PICTURE,
        PAGE
    }

    public static Builder named(String name, String help) {
        return new Builder(name, help);
    }

    /** For R and Python alone. */
    public static Builder unlisted(String name) {
        return new Builder(name, "");
    }

    /** Refuses a bad value of any option, before any long work. */
    public Command checked(Request request) {
        options.forEach(option -> request.find(option).ifPresent(Objects::requireNonNull));
        return this;
    }

    public static final class Builder {
        private final String name;
        private final String help;
        private final List<Option<?>> options = new ArrayList<>();

        private Builder(String name, String help) {
            this.name = name;
            this.help = help;
        }

        public Builder takes(Option<?>... more) {
            return takes(List.of(more));
        }

        public Builder takes(List<Option<?>> more) {
            options.addAll(more);
            return this;
        }

        /** One table, under the name of the command. */
        public Command givesTable(Function<Request, Table> entry) {
            return takes(Destination.OPTIONS)
                    .gives(Output.TABLE, request -> new Reply().table(name, entry.apply(request)));
        }

        public Command gives(Output output, Function<Request, Reply> entry, Command... parts) {
            return new Command(name, help, List.copyOf(options), output, entry, List.of(parts));
        }
    }
}
