package org.mixhawkes.gateway;

import java.nio.file.Path;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.table.Table;

/** What a command gives back, by name. */
final class Reply {
    private final Named<Table> tables = new Named<>();
    private final Named<String> texts = new Named<>();
    private final Named<Path> files = new Named<>();
    private final Path folder;
    private final OpenFits openFits;

    Reply(Path folder, OpenFits openFits) {
        this.folder = folder;
        this.openFits = openFits;
    }

    Named<Table> tables() {
        return tables;
    }

    Named<String> texts() {
        return texts;
    }

    Named<Path> files() {
        return files;
    }

    /** Where to write a result that is bytes, such as a picture. */
    Path newFile(String name) {
        Path file = folder.resolve("result-" + files.names().length);
        files.put(name, file);
        return file;
    }

    /** Gives the fit's bytes as the file "fit". */
    void putFit(Posterior fit) {
        openFits.write(fit, newFile("fit"));
    }

    void clear() {
        tables.clear();
        texts.clear();
    }
}
