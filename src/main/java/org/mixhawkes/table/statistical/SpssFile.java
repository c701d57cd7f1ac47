package org.mixhawkes.table.statistical;

import com.bedatadriven.spss.SpssDataFileReader;
import com.bedatadriven.spss.SpssVariable;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Columns;
import org.mixhawkes.table.FileLimits;
import org.mixhawkes.table.Moments;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.arrow.ColumnBuilder;
import org.mixhawkes.table.arrow.ColumnBuilder.Kind;

/** Reads a .sav file. Declared missing codes are missing, and numbers that all have labels are a factor in the order of their codes. */
public final class SpssFile {
    /** SPSS counts seconds from the first day of the Gregorian calendar. */
    private static final double START = LocalDate.of(1582, 10, 14).toEpochDay() * Moments.DAY;

    private SpssFile() {}

    public static Table read(Path file, String source) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            SpssCases cases = new SpssCases(in);
            SpssDataFileReader reader = new SpssDataFileReader(cases);
            cases.startCases();
            List<SpssVariable> variables = reader.getVariables().stream()
                    .filter(variable -> !variable.isVeryLongStringSegment())
                    .toList();
            if (variables.isEmpty()) {
                throw new IOException("There are no variables");
            }
            List<ColumnBuilder> columns = variables.stream()
                    .map(variable -> new ColumnBuilder(variable.getVariableName(), kind(variable)))
                    .toList();
            for (long rows = 1; reader.readNextCase(); rows++) {
                FileLimits.checkShape(source, rows, columns.size());
                for (int i = 0; i < columns.size(); i++) {
                    add(reader, variables.get(i), columns.get(i));
                }
            }
            return new Table(IntStream.range(0, columns.size())
                    .mapToObj(i -> labelled(columns.get(i).build(null), variables.get(i)))
                    .toList());
        }
    }

    /** By the code of the print format: DATE, ADATE, JDATE, MOYR, QYR, WKYR, EDATE, SDATE, DATETIME and YMDHMS; TIME, DTIME and MTIME. */
    private static Kind kind(SpssVariable variable) {
        return !variable.isNumeric()
                ? Kind.TEXT
                : switch (variable.getPrintFormat().getType()) {
                    case 20, 23, 24, 28, 29, 30, 38, 39, 22, 41 -> Kind.TIMESTAMP;
                    case 21, 25, 40 -> Kind.CLOCK;
                    default -> Kind.NUMBER;
                };
    }

    private static void add(SpssDataFileReader reader, SpssVariable variable, ColumnBuilder column) {
        int index = variable.getIndex();
        if (variable.isNumeric()) {
            double value = reader.getDoubleValue(index);
            column.add(variable.isMissing(value) ? Double.NaN : value + (kind(variable) == Kind.TIMESTAMP ? START : 0));
        } else {
            String text = (variable.isVeryLongString()
                            ? reader.getVeryLongStringValue(index)
                            : reader.getStringValue(index))
                    .strip();
            column.add(
                    variable.getMissingStrings().stream()
                                    .anyMatch(code -> code.strip().equals(text))
                            ? Double.NaN
                            : column.level(text));
        }
    }

    private static Column labelled(Column column, SpssVariable variable) {

        Map<Double, String> labels = new TreeMap<>(variable.getValueLabels());
        if (!(column instanceof Column.Numbers numbers)
                || !Columns.hasValue(column)
                || !DoubleStream.of(numbers.values())
                        .allMatch(value -> Double.isNaN(value) || labels.containsKey(value))) {
            return column;
        }
        ColumnBuilder factor = new ColumnBuilder(column.name(), Kind.FACTOR);
        labels.values().forEach(factor::level);
        DoubleStream.of(numbers.values())
                .forEach(value ->
                        factor.add(Double.isNaN(value) ? value : factor.level(labels.getOrDefault(value, ""))));
        return factor.build(null);
    }
}
