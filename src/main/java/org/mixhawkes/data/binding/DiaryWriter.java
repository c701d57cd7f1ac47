package org.mixhawkes.data.binding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Encoding;
import org.mixhawkes.data.design.Frame;
import org.mixhawkes.data.diary.DiaryReader;
import org.mixhawkes.data.layout.LongForm;
import org.mixhawkes.data.sheet.Field;
import org.mixhawkes.data.sheet.NumericCells;
import org.mixhawkes.data.sheet.Sheet;
import org.mixhawkes.model.Layout;
import org.mixhawkes.model.Model;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.cells.InputTable;

/** Writes other events for a bound model's subjects, as one table that the same model reads with no subjects table. */
public final class DiaryWriter {
    private final Model model;
    private final Encoding encoding;
    private final Reading reading;
    private final DiaryReader reader;

    DiaryWriter(Model model, Encoding encoding, Reading reading) {
        this.encoding = encoding;
        this.model = model;
        this.reading = reading;
        reader = reading.reader().orElseThrow();
    }

    /**
     * What would have been recorded.
     *
     * @param events for each subject of the problem, its reported events over its follow-up, in order
     */
    public Table table(List<double[]> events) {
        return LongForm.restored(model, encoding, new Table(columns(events, IntStream.builder())));
    }

    /** The same for several sets of events, one after another, which a first column numbers. */
    public Table replicates(List<double[]> events) {
        IntStream.Builder replicateOfRow = IntStream.builder();
        List<Column> columns = columns(events, replicateOfRow);
        boolean taken = columns.stream().anyMatch(column -> column.name().equalsIgnoreCase("replicate"));
        columns.add(
                0,
                new Column.Integers(
                        taken ? ".replicate" : "replicate",
                        replicateOfRow.build().toArray()));
        return LongForm.restored(model, encoding, new Table(columns));
    }

    private List<Column> columns(List<double[]> events, IntStream.Builder replicateOfRow) {
        Frame frame = reading.frame();
        List<Column> roles = reader.written();
        List<DoubleStream.Builder> cells =
                roles.stream().map(unused -> DoubleStream.builder()).toList();
        IntStream.Builder subjectOfRow = IntStream.builder();
        IntStream.Builder profileOfRow = IntStream.builder();
        DoubleStream.Builder reported = DoubleStream.builder();
        for (int index = 0; index < events.size(); index++) {
            int subject = index % frame.tracks().size();
            int replicate = index / frame.tracks().size() + 1;
            Frame.Track track = frame.tracks().get(subject);
            reader.write(
                    reading.kept().get(subject),
                    recorded(track.diary(), events.get(index)),
                    track.ends(),
                    (start, values) -> {
                        subjectOfRow.add(subject);
                        reported.add(track.diary().recordingAfter(start).reported());
                        replicateOfRow.add(replicate);
                        profileOfRow.add(track.profileAfter(start));
                        for (int k = 0; k < values.length; k++) {
                            cells.get(k).add(values[k]);
                        }
                    });
        }
        int[] subjects = subjectOfRow.build().toArray();
        int[] profiles = profileOfRow.build().toArray();
        Map<String, Column> columns = new LinkedHashMap<>();
        subjectName()
                .ifPresent(name -> columns.put(
                        name,
                        new Column.Labels(
                                name,
                                subjects,
                                frame.tracks().stream().map(Frame.Track::id).toList(),
                                false)));
        for (int k = 0; k < roles.size(); k++) {
            columns.putIfAbsent(
                    roles.get(k).name(),
                    NumericCells.like(roles.get(k), cells.get(k).build().toArray()));
        }
        for (Field field : reader.constants()) {
            int[] rows = reading.kept().stream().mapToInt(field::rowWithValue).toArray();
            columns.putIfAbsent(
                    field.name(),
                    NumericCells.select(
                            field.column(),
                            Arrays.stream(subjects)
                                    .map(subject -> rows[subject])
                                    .toArray()));
        }
        for (int k = 0; k < frame.kinds().size(); k++) {
            double[] values = frame.values()[k];
            Column kind = frame.kinds().get(k);
            columns.putIfAbsent(
                    kind.name(),
                    NumericCells.like(
                            kind,
                            Arrays.stream(profiles)
                                    .mapToDouble(profile -> values[profile])
                                    .toArray()));
        }
        model.observed()
                .reporting()
                .reportedColumn()
                .ifPresent(name -> columns.putIfAbsent(
                        name, new Column.Numbers(name, reported.build().toArray())));
        return new ArrayList<>(columns.values());
    }

    private Optional<String> subjectName() {
        InputTable table = reading.inputs().diary().orElseThrow().table();
        return model.observed()
                .subject()
                .map(name -> table.names().get(Sheet.find(table, name).orElseThrow()));
    }

    /** The events as the diary's own stretches would have shown them. Rounding of listed times is left to the reader. */
    private Diary recorded(Diary pattern, double[] events) {
        return model.observed().layout() instanceof Layout.Times
                ? Diary.ofTimes(events, pattern.end())
                : pattern.showing(events);
    }
}
