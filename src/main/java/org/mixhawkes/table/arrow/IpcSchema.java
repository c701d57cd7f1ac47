package org.mixhawkes.table.arrow;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.arrow.flatbuf.Decimal;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.flatbuf.Type;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.DictionaryEncoding;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;

/** The fields of a stored schema. The library's own conversion refuses a whole schema for one narrow decimal. */
public final class IpcSchema {
    private IpcSchema() {}

    public static Schema in(Message message) {
        return (Schema) message.header(new Schema());
    }

    /** A field with a dictionary has the type of its values. */
    public static List<Field> fields(Schema schema) {
        return IntStream.range(0, schema.fieldsLength())
                .mapToObj(i -> field(schema.fields(i)))
                .toList();
    }

    private static Field field(org.apache.arrow.flatbuf.Field stored) {
        Map<String, String> metadata = new HashMap<>();
        for (int i = 0; i < stored.customMetadataLength(); i++) {
            metadata.put(
                    String.valueOf(stored.customMetadata(i).key()),
                    String.valueOf(stored.customMetadata(i).value()));
        }
        org.apache.arrow.flatbuf.DictionaryEncoding encoding = stored.dictionary();
        DictionaryEncoding dictionary = encoding == null
                ? null
                : new DictionaryEncoding(
                        encoding.id(),
                        encoding.isOrdered(),
                        encoding.indexType() == null
                                ? null
                                : new ArrowType.Int(
                                        encoding.indexType().bitWidth(),
                                        encoding.indexType().isSigned()));
        return new Field(
                stored.name(),
                new FieldType(true, type(stored), dictionary, metadata),
                IntStream.range(0, stored.childrenLength())
                        .mapToObj(i -> field(stored.children(i)))
                        .toList());
    }

    private static ArrowType type(org.apache.arrow.flatbuf.Field stored) {
        return stored.typeType() == Type.Decimal && stored.type(new Decimal()) instanceof Decimal decimal
                ? new ArrowType.Decimal(decimal.precision(), decimal.scale(), decimal.bitWidth())
                : ArrowType.getTypeForField(stored);
    }
}
