package org.mixhawkes.table.parquet;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.arrow.vector.ipc.ReadChannel;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.table.arrow.ArrowColumn;
import org.mixhawkes.table.arrow.IpcSchema;

/**
 * What a footer says of a column beyond Parquet's own types, which have neither factors nor time zones. pandas, polars
 * and R keep them in an Arrow schema, and fastparquet only in an entry named pandas.
 */
record ColumnHints(@Nullable Field arrow, JsonNode pandas, boolean fastparquet) {
    private static final Pattern ENUM_ENTRY = Pattern.compile("(\\d{1,9});");

    static Function<String, ColumnHints> of(FileMetaData footer) throws IOException {
        Map<String, Field> fields = new HashMap<>();
        Map<String, JsonNode> entries = new HashMap<>();
        for (KeyValue entry : footer.isSetKey_value_metadata() ? footer.getKey_value_metadata() : List.<KeyValue>of()) {
            if (entry.getKey().equals("ARROW:schema")) {
                byte[] message = Base64.getDecoder().decode(entry.getValue());
                IpcSchema.fields(IpcSchema.in(MessageSerializer.readMessage(
                                        new ReadChannel(Channels.newChannel(new ByteArrayInputStream(message))))
                                .getMessage()))
                        .forEach(field -> fields.put(field.getName(), field));
            } else if (entry.getKey().equals("pandas")) {
                // Python writes NaN into JSON.
                JsonMapper.builder()
                        .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                        .build()
                        .readTree(entry.getValue())
                        .path("columns")
                        .forEach(column -> entries.put(
                                column.path("field_name")
                                        .asText(column.path("name").asText()),
                                column));
            }
        }
        boolean fastparquet = String.valueOf(footer.getCreated_by()).startsWith("fastparquet");
        return name ->
                new ColumnHints(fields.get(name), entries.getOrDefault(name, MissingNode.getInstance()), fastparquet);
    }

    /** Text that an Arrow schema calls plain is so, whatever an older pandas entry says. */
    boolean isFactor(boolean text) {
        return (arrow != null && ArrowColumn.isFactor(arrow))
                || ((arrow == null || !text)
                        && pandas.path("pandas_type").asText().equals("categorical"));
    }

    /** Arrow's writers keep a factor's dictionary only if it is of text. Otherwise they make one, in the order of the rows. */
    boolean keepsDictionary(boolean text) {
        return text || fastparquet;
    }

    /** The levels of a polars Enum, each written after its length in bytes: 3;low4;high. */
    List<String> enumLevels() {
        Map<String, String> metadata = arrow == null ? Map.of() : arrow.getMetadata();
        byte[] bytes = metadata.getOrDefault("_PL_ENUM_VALUES2", metadata.getOrDefault("_PL_ENUM_VALUES", ""))
                .getBytes(StandardCharsets.UTF_8);
        Matcher length = ENUM_ENTRY.matcher(new String(bytes, StandardCharsets.ISO_8859_1));
        List<String> levels = new ArrayList<>();
        for (int at = 0;
                length.region(at, bytes.length).lookingAt();
                at = length.end() + Integer.parseInt(length.group(1))) {
            levels.add(new String(bytes, length.end(), Integer.parseInt(length.group(1)), StandardCharsets.UTF_8));
        }
        return levels;
    }

    boolean isDuration() {
        return (arrow != null && arrow.getType() instanceof ArrowType.Duration)
                || pandas.path("numpy_type").asText().startsWith("timedelta");
    }

    /** The length of a pandas period, which is stored as a count of periods since 1970: D for days. Empty for other columns. */
    Optional<String> period() {
        String type = pandas.path("numpy_type").asText();
        return type.matches("period\\[.+]")
                ? Optional.of(type.substring("period[".length(), type.length() - 1))
                : Optional.empty();
    }

    /** A timestamp's zone, which is "" if it is known to have none. Empty if the footer does not say. */
    Optional<String> zone() {
        if (arrow != null && arrow.getType() instanceof ArrowType.Timestamp timestamp) {
            return Optional.of(Objects.requireNonNullElse(timestamp.getTimezone(), ""));
        }
        return pandas.path("pandas_type").asText().equals("datetime")
                ? Optional.of("")
                : Optional.ofNullable(pandas.path("metadata").path("timezone").textValue());
    }
}
