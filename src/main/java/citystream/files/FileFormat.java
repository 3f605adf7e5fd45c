package citystream.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import citystream.errors.RefusedException;
import java.io.IOException;
import java.io.InputStream;

/** What a file is, by its first bytes. Its name plays no part. */
enum FileFormat {
  TEXT,
  GZIP,
  PARQUET;

  private static final String[][] NOT_READ = {
    {"PK\003\004", "a zip archive or a workbook; unpack it, or save the sheet as CSV"},
    {"\320\317\021\340", "an Excel workbook; save the sheet as CSV"},
    {"BZh9", "bzip2-compressed; unpack it, or compress it with gzip"},
    {"\3757zXZ", "xz-compressed; unpack it, or compress it with gzip"},
    {"(\265/\375", "zstd-compressed; unpack it, or compress it with gzip"},
    {"version https://git-lfs", "a Git LFS pointer; fetch the data with git lfs pull"},
  };

  static FileFormat of(InputFile file) throws IOException {
    String start;
    try (InputStream stream = file.openAt(0)) {
      start = new String(stream.readNBytes(32), ISO_8859_1);
    }
    for (String[] format : NOT_READ) {
      if (start.startsWith(format[0])) {
        throw new RefusedException(file.name() + ": this is " + format[1]);
      }
    }
    return start.startsWith("PAR1") ? PARQUET : start.startsWith("\037\213") ? GZIP : TEXT;
  }
}
