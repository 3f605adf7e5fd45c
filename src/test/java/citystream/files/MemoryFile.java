package citystream.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.GZIPOutputStream;

/** An input file that needs no disk, for tests that make thousands. */
public final class MemoryFile implements InputFile {
  private static final long serialVersionUID = 1;

  private final byte[] bytes;

  public MemoryFile(byte[] bytes) {
    this.bytes = bytes;
  }

  public MemoryFile(String text) {
    this(text.getBytes(UTF_8));
  }

  public static byte[] gzip(byte[] bytes) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  @Override
  public String name() {
    return "trips.csv";
  }

  @Override
  public long size() {
    return bytes.length;
  }

  @Override
  public InputStream openAt(long offset) {
    int from = (int) Math.min(offset, bytes.length);
    return new ByteArrayInputStream(bytes, from, bytes.length - from);
  }
}
