package murre.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import murre.data.Words;
import murre.store.HadoopSettings;
import murre.store.WindowsFileSystem;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;

/** Writes one local Parquet file. Spark's writer would start a session, and give a folder. */
public final class ParquetFile {
    private ParquetFile() {}

    /** An empty field becomes a null. */
    public static void write(Path file, List<String> header, boolean[] numeric, Consumer<Consumer<List<String>>> rows)
            throws IOException {
        Types.MessageTypeBuilder columns = Types.buildMessage();
        for (int column = 0; column < numeric.length; column++) {
            if (numeric[column]) {
                columns.optional(PrimitiveTypeName.DOUBLE).named(header.get(column));
            } else {
                columns.optional(PrimitiveTypeName.BINARY)
                        .as(LogicalTypeAnnotation.stringType())
                        .named(header.get(column));
            }
        }
        MessageType schema = columns.named("histories");
        HadoopSettings.nameUser();
        // The usual local file system leaves a file of checksums beside each.
        Configuration configuration = new Configuration();
        configuration.set("fs.file.impl", WindowsFileSystem.Raw.class.getName());
        configuration.setBoolean("fs.file.impl.disable.cache", true);
        try (ParquetWriter<Group> writer = ExampleParquetWriter.builder(
                        new org.apache.hadoop.fs.Path(file.toAbsolutePath().toUri()))
                .withConf(configuration)
                .withType(schema)
                .withCompressionCodec(CompressionCodecName.SNAPPY)
                .build()) {
            rows.accept(fields -> {
                Group group = new SimpleGroup(schema);
                for (int column = 0; column < numeric.length; column++) {
                    String field = fields.get(column);
                    if (!field.isEmpty() && numeric[column]) {
                        group.add(column, Words.parse(field));
                    } else if (!field.isEmpty()) {
                        group.add(column, field);
                    }
                }
                try {
                    writer.write(group);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        }
    }
}
