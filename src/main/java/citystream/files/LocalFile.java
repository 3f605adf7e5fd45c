package citystream.files;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;

/** A file of this machine. The location is absolute, since Spark's tasks run in other folders. */
record LocalFile(String name, String location, long size) implements InputFile {
  @Override
  public InputStream openAt(long offset) throws IOException {
    FileInputStream stream = new FileInputStream(location);
    try {
      stream.skipNBytes(offset);
      return stream;
    } catch (IOException e) {
      stream.close();
      throw e;
    }
  }
}
