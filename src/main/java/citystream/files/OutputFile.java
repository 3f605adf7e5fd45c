package citystream.files;

import citystream.errors.Causes;
import citystream.errors.FailedException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** A file that is written whole or not at all: under a hidden name, until {@link #commit}. */
public interface OutputFile extends AutoCloseable {
  /** Starts a local file or one at any Hadoop path. It refuses a folder, and one of the inputs. */
  static OutputFile create(String path, List<InputFile> inputs) {
    return InputFiles.hasScheme(path)
        ? HadoopOutput.create(path, inputs)
        : LocalOutput.create(path, inputs);
  }

  static FailedException failure(String path, IOException cause) {
    return new FailedException(path + ": cannot be written: " + Causes.rootMessage(cause), cause);
  }

  /** Unbuffered. */
  OutputStream stream();

  /** Gives the file its name, in place of any earlier one. */
  void commit() throws IOException;

  /** Removes what was not committed. */
  @Override
  void close() throws IOException;
}
