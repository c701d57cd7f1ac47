package org.mixhawkes.report;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.mixhawkes.report.picture.Gallery;
import org.mixhawkes.report.picture.PictureKind;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.threads.Monitor;

/** A report as it is being written. A part that cannot be made is replaced by the reason, and the rest is written. */
final class Draft {
    private final Page page = new Page();
    private final Gallery gallery;
    private final Monitor monitor;
    private final Notes notes;
    /** Why a part is missing, by the part's name. */
    private final Map<String, String> failures = new LinkedHashMap<>();

    Draft(Gallery gallery, Monitor monitor, Notes notes) {
        this.gallery = gallery;
        this.monitor = monitor;
        this.notes = notes;
    }

    Page page() {
        return page;
    }

    Monitor monitor() {
        return monitor;
    }

    Optional<String> failure(String part) {
        return Optional.ofNullable(failures.get(part));
    }

    void fitHeading(String name) {
        if (gallery.fits().size() > 1) {
            page.heading(name);
        }
    }

    void figure(String name, Gallery of, PictureKind kind) {

        if (monitor.cancelled() || Thread.currentThread().isInterrupted()) {
            throw new CancellationException("Cancelled.");
        }
        attempt(name, () -> {
            page.figure(kind.draw(of));
            return name;
        });
        if (failures.containsKey(name)) {
            page.warning(failures.remove(name));
        }
    }

    <T> Optional<T> attempt(String part, Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            String reason = e instanceof InputException fault
                    ? notes.caller().spell(fault.marked())
                    : "This is a bug in mixhawkes; please report it: " + e;
            notes.warn(part + " could not be put in the report. " + reason);
            failures.put(part, part + " could not be made. " + discreet(reason, "report"));
            return Optional.empty();
        }
    }

    String discreet(String message, String command) {
        return gallery.names().leaksFrom(message)
                ? "A message is withheld here, because it may name a subject. The " + command + " command prints it."
                : message;
    }
}
