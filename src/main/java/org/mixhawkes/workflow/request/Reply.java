package org.mixhawkes.workflow.request;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.report.picture.Drawing;
import org.mixhawkes.store.AtomicFile;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.TerminalCodes;

/** What a command gives, beside the notes and warnings of its request. The command line shows the first table. */
public final class Reply {
    final Map<String, Table> tables = new LinkedHashMap<>();
    final Map<String, String> texts = new LinkedHashMap<>();
    final Map<String, AtomicFile.Content> files = new LinkedHashMap<>();

    @Nullable
    Posterior fit;

    @Nullable
    Drawing drawing;

    Runnable last = () -> {};

    public Reply table(String name, Table table) {
        tables.put(name, table);
        return this;
    }

    public Reply text(String name, String text) {
        texts.put(name, name.equals("printed") ? TerminalCodes.spelledOut(text) : text);
        return this;
    }

    public Reply file(String name, AtomicFile.Content bytes) {
        files.put(name, bytes);
        return this;
    }

    public Reply fit(Posterior posterior) {
        fit = posterior;
        return this;
    }

    public Reply picture(Drawing picture) {
        drawing = picture;
        return this;
    }

    /** Work whose failure must not cost the rest of the reply. */
    public Reply afterwards(Runnable work) {
        last = work;
        return this;
    }

    public Map<String, Table> tables() {
        return Collections.unmodifiableMap(tables);
    }

    public Map<String, String> texts() {
        return Collections.unmodifiableMap(texts);
    }
}
