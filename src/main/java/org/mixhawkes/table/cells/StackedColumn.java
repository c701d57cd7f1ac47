package org.mixhawkes.table.cells;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Columns;

/**
 * The columns of one name in several files, one under another. They are joined before they are interpreted, so one
 * decimal mark and one order of day and month hold for them all.
 */
final class StackedColumn implements SourceColumn {
    private final String name;
    private final Supplier<List<SourceColumn>> parts;
    private final Origin origin;
    private final List<TextColumn> neighbours;

    /** Asking for the parts throws if a file lacks the column. */
    StackedColumn(String name, Supplier<List<SourceColumn>> parts, Origin origin, List<TextColumn> neighbours) {
        this.name = name;
        this.parts = parts;
        this.origin = origin;
        this.neighbours = neighbours;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Column values() {
        return joined().values();
    }

    @Override
    public Column.Numbers numbers() {
        return joined().numbers();
    }

    @Override
    public Column times() {
        return joined().times();
    }

    @Override
    public Column.Labels labels() {
        return joined().labels();
    }

    SourceColumn joined() {
        List<SourceColumn> all = parts.get();
        List<Column> typed = new ArrayList<>();
        List<Runnable> caveats = new ArrayList<>();
        for (SourceColumn part : all) {
            if (part instanceof TypedColumn column) {
                typed.add(column.usable());
                caveats.add(column.caveat());
            } else if (part instanceof WrittenColumn column) {
                column.check().run();
            }
        }
        Optional<Column> alike = typed.size() == all.size() ? Columns.stacked(name, typed) : Optional.empty();
        if (alike.isPresent()) {
            return new TypedColumn(alike.get(), origin, () -> {
                caveats.forEach(Runnable::run);
                if (alike.get() instanceof Column.Labels labels && !labels.declaredOrder()) {
                    origin.notes()
                            .warn(origin.about(name)
                                    + " is a factor whose files do not agree on its levels, so they are in alphabetical order."
                                    + " Choose the reference with factor(" + name + ", ref = ...).");
                }
            });
        }
        TextCells cells =
                TextCells.stacked(all.stream().map(StackedColumn::cells).toList());
        return new WrittenColumn(new TextColumn(name, cells, origin), neighbours, () -> caveats.forEach(Runnable::run));
    }

    private static TextCells cells(SourceColumn part) {
        return part instanceof WrittenColumn written
                ? written.column().cells()
                : TextCells.spelled(((TypedColumn) part).usable());
    }
}
