package org.mixhawkes.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.mixhawkes.text.InputException;

/** An encoding as {@code {"numbers": {key: [...]}, "words": {key: [...]}}}. */
public final class EncodingJson {
    private EncodingJson() {}

    public static String write(Encoding encoding) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            json.setPrettyPrinter(new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));
            json.writeStartObject();
            json.writeObjectFieldStart("numbers");
            for (Map.Entry<String, List<Double>> fact : encoding.numbers().entrySet()) {
                json.writeFieldName(fact.getKey());
                double[] values = fact.getValue().stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray();
                json.writeArray(values, 0, values.length);
            }
            json.writeEndObject();
            json.writeObjectFieldStart("words");
            for (Map.Entry<String, List<String>> fact : encoding.words().entrySet()) {
                json.writeFieldName(fact.getKey());
                json.writeArray(
                        fact.getValue().toArray(String[]::new),
                        0,
                        fact.getValue().size());
            }
            json.writeEndObject();
            json.writeEndObject();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString();
    }

    public static Encoding read(String text) {
        Encoding encoding = Encoding.blank();
        try (JsonParser json = new JsonFactory().createParser(text)) {
            expect(json, JsonToken.START_OBJECT);
            section(json, "numbers", encoding.numbers(), JsonParser::getDoubleValue);
            section(json, "words", encoding.words(), JsonParser::getText);
            expect(json, JsonToken.END_OBJECT);
        } catch (IOException damaged) {
            throw new InputException("The fit's record of its levels and priors is damaged.", damaged);
        }
        return encoding;
    }

    private interface Element<T> {
        T read(JsonParser json) throws IOException;
    }

    private static <T> void section(JsonParser json, String name, Map<String, List<T>> facts, Element<T> element)
            throws IOException {
        if (!name.equals(json.nextFieldName())) {
            throw new IOException("Expected " + name);
        }
        expect(json, JsonToken.START_OBJECT);
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            expect(json, JsonToken.START_ARRAY);
            List<T> values = new ArrayList<>();
            while (json.nextToken() != JsonToken.END_ARRAY) {
                values.add(element.read(json));
            }
            facts.put(key, List.copyOf(values));
        }
    }

    private static void expect(JsonParser json, JsonToken token) throws IOException {
        if (json.nextToken() != token) {
            throw new IOException("Expected " + token);
        }
    }
}
