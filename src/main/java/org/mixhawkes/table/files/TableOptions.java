package org.mixhawkes.table.files;

import java.util.List;
import java.util.Optional;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Option;
import org.mixhawkes.text.Options;

/** The options that give a diary and a table of subjects, and settle what their files leave ambiguous. */
public final class TableOptions {
    public static final Option<TableSource> DATA = Option.of(
                    TableSource.class, "data", "DATA", "The diary; - is standard input.")
            .as(Option.Form.OPTIONAL_ARGUMENT);
    public static final Option<TableSource> SUBJECTS =
            Option.of(TableSource.class, "subjects", "FILE", "A table of covariates, a row per subject.");
    public static final Option<List<String>> NA =
            Option.list(String.class, "na", "CODE", "More codes for a missing value.");
    public static final Option<String> SHEET =
            Option.text("sheet", "SHEET", "The diary's sheet in a workbook: name or number.");
    public static final Option<String> SUBJECTS_SHEET =
            Option.text("subjects_sheet", "SHEET", "The same for " + Caller.option("subjects") + ".");
    public static final Option<String> DATE_ORDER = Option.text("date_order", "ORDER", "dmy, mdy or ymd.");
    public static final Option<String> DECIMAL = Option.text("decimal", "MARK", "point or comma.");
    public static final Option<String> ENCODING = Option.text("encoding", "NAME", "Such as UTF-8 or windows-1252.");
    public static final Option<String> DELIMITER =
            Option.text("delimiter", "NAME", "comma, semicolon, tab, bar or a character.");

    public static final Option<String> TIME_ZONE =
            Option.text("time_zone", "ZONE", "Count days here, such as America/Denver.");

    /** All but {@link #DATA}, which commands take in different ways. */
    public static final List<Option<?>> OPTIONS =
            List.of(SUBJECTS, NA, SHEET, SUBJECTS_SHEET, DATE_ORDER, DECIMAL, ENCODING, DELIMITER, TIME_ZONE);

    private TableOptions() {}

    public static Optional<InputTable> diary(Options options, Notes notes) {
        return options.find(DATA).map(source -> source.read(DATA.name(), reading(options, SHEET), notes));
    }

    public static Optional<InputTable> subjects(Options options, Notes notes) {
        return options.find(SUBJECTS)
                .map(source -> source.read(SUBJECTS.name(), reading(options, SUBJECTS_SHEET), notes));
    }

    public static ReadOptions reading(Options options, Option<String> sheet) {
        ReadOptions reading = ReadOptions.parse(
                options.get(NA),
                options.find(sheet).orElse(null),
                options.find(DATE_ORDER).orElse(null),
                options.find(DECIMAL).orElse(null),
                options.find(ENCODING).orElse(null),
                options.find(DELIMITER).orElse(null));
        return options.find(TIME_ZONE).map(reading::inZone).orElse(reading);
    }
}
