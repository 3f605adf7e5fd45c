package citystream.files;

import citystream.errors.Causes;
import citystream.errors.RefusedException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** An output file on one of Hadoop's file systems. */
record HadoopOutput(FileSystem files, Path draft, Path target, OutputStream stream)
    implements OutputFile {

  static OutputFile create(String written, List<InputFile> inputs) {
    try {
      FileSystem files = HadoopFiles.fileSystemOf(new Path(written));
      Path target = files.makeQualified(new Path(written));
      if (files.getUri().getScheme().equals("file")) {
        return LocalOutput.create(target.toUri().getPath(), inputs);
      }
      if (files.exists(target) && files.getFileStatus(target).isDirectory()) {
        throw new RefusedException(written + ": the output is one file, but this is a folder");
      }
      if (inputs.stream().anyMatch(input -> input.name().equals(target.toString()))) {
        throw LocalOutput.alsoInput(written);
      }
      Path draft = new Path(target.getParent(), LocalOutput.draftName());
      return new HadoopOutput(files, draft, target, files.create(draft, false));
    } catch (IOException | IllegalArgumentException e) {
      throw new RefusedException(written + ": cannot be written: " + Causes.rootMessage(e), e);
    }
  }

  /** HDFS and object stores do not rename over a file, so an earlier one steps aside first. */
  @Override
  public void commit() throws IOException {
    stream.close();
    Path earlier = draft.suffix(".earlier");
    boolean replaces = files.exists(target);
    if (replaces) {
      rename(target, earlier);
    }
    try {
      rename(draft, target);
    } catch (IOException e) {
      if (replaces) {
        rename(earlier, target);
      }
      throw e;
    }
    files.delete(earlier, false);
  }

  @Override
  public void close() throws IOException {
    try {
      stream.close();
    } finally {
      files.delete(draft, false);
    }
  }

  private void rename(Path from, Path to) throws IOException {
    if (!files.rename(from, to)) {
      throw new IOException("cannot rename " + from + " to " + to);
    }
  }
}
