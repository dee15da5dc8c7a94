package dev.reelhouse.etl.format.avro;

import dev.reelhouse.etl.file.Folders;
import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.format.Span;
import dev.reelhouse.etl.format.records.BinaryFormat;
import dev.reelhouse.etl.format.records.Records;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileConstants;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;

/** Avro files, with spans of whole blocks. */
public final class AvroFormat extends BinaryFormat {
  public AvroFormat() {
    super("Avro");
  }

  @Override
  public List<String> extensions() {
    return List.of("avro");
  }

  @Override
  public boolean recognises(InputFile file) throws IOException {
    return file.startsWith("Obj\1");
  }

  @Override
  protected Records open(String file, Path path, Configuration hadoop, long spanBytes)
      throws IOException {
    long length = path.getFileSystem(hadoop).getFileStatus(path).getLen();
    try (DataFileReader<GenericRecord> reader = AvroRecords.openFile(path, length, hadoop);
        FSDataInputStream in = Folders.open(path, hadoop)) {
      List<String> names = reader.getSchema().getFields().stream().map(Schema.Field::name).toList();
      return new AvroRecords(
          file, path, length, names, spans(in, reader.previousSync(), length, spanBytes));
    }
  }

  /** Steps over the blocks, each of which starts with its rows and its size. None is unpacked. */
  private static List<Span> spans(
      FSDataInputStream in, long firstBlock, long length, long spanBytes) throws IOException {
    List<Span> spans = new ArrayList<>();
    BinaryDecoder numbers = DecoderFactory.get().directBinaryDecoder(in, null);
    long start = firstBlock;
    long firstLine = 1;
    long line = 1;
    for (long block = firstBlock; block < length; ) {
      in.seek(block);
      long rows = numbers.readLong();
      long size = numbers.readLong();
      if (rows < 0
          || rows > Integer.MAX_VALUE
          || size < 0
          || size > length - in.getPos() - DataFileConstants.SYNC_SIZE) {
        throw new EOFException();
      }
      line += rows;
      block = in.getPos() + size + DataFileConstants.SYNC_SIZE;
      if (block - start >= spanBytes || block == length) {
        spans.add(new Span(start, firstLine, line));
        start = block;
        firstLine = line;
      }
    }
    return List.copyOf(spans);
  }
}
