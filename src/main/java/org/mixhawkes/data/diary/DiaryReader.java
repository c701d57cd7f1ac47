package org.mixhawkes.data.diary;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Encoding;
import org.mixhawkes.data.LocalClock;
import org.mixhawkes.data.sheet.Field;
import org.mixhawkes.data.sheet.Inputs;
import org.mixhawkes.model.Layout;
import org.mixhawkes.model.Model;
import org.mixhawkes.table.Column;
import org.mixhawkes.text.Notes;

/** Reads one form of {@code observed}, a subject at a time, and writes simulated diaries back in that form. */
public interface DiaryReader {
    static DiaryReader of(Model model, Inputs inputs, Encoding encoding, Notes notes) {
        Layout layout = model.observed().layout();
        if (layout instanceof Layout.Counts counts) {
            return new CountsReader(model.observed(), counts, inputs, encoding, notes);
        } else if (layout instanceof Layout.Bins bins) {
            return new BinsReader(model.observed(), bins, inputs, notes);
        } else if (layout instanceof Layout.Times times) {
            return new TimesReader(model, times, inputs, encoding, notes);
        }
        return new IntervalsReader(model, (Layout.Intervals) layout, inputs, encoding, notes);
    }

    Timeline read(int subject);

    /** Notes what only the whole file shows, once every subject has been read. */
    default void finish() {}

    String unitName();

    /** The subject's calendar, if the data are dated. */
    Optional<LocalClock> localClock(int subject);

    /** The width that all bins share, if the model states one. */
    default OptionalDouble width() {
        return OptionalDouble.empty();
    }

    /** The name and kind of each value that {@link #write} gives for a row. */
    List<Column> written();

    /** The columns with one value for each subject that reading needs, such as the origin. */
    List<Field> constants();

    /**
     * Gives the rows from which {@link #read} would make the drawn diary.
     *
     * @param drawn has the stretches of the subject's own diary
     * @param steps the ends of the steps of the subject's covariates
     */
    void write(int subject, Diary drawn, double[] steps, Rows rows);

    /** Takes rows. */
    interface Rows {
        /** {@code start} is where the row's interval starts, in the model's time. */
        void add(double start, double... values);
    }
}
