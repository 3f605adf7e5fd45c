package citystream.feeds.synthetic;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import citystream.errors.Causes;
import citystream.errors.FailedException;
import citystream.errors.RefusedException;
import citystream.feeds.Feed;
import citystream.feeds.Sample;
import citystream.files.Column;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Writes made-up data and its lookup table into a folder, each file whole or not at all. */
public final class DataFolder {
  private interface Content {
    void writeTo(Path file) throws IOException;
  }

  private final Feed feed;
  private final Generator generator;
  private final Path folder;

  public DataFolder(Feed feed, Path folder) {
    this.feed = feed;
    this.generator = feed.generator();
    this.folder = folder;
  }

  public Sample writeEvents(Plan plan) {
    List<String> header = feed.eventForm().columns().stream().map(Column::name).toList();
    return withLookup(
        "events.csv", file -> LineFile.write(file, header, sink -> generator.events(plan, sink)));
  }

  public Sample writeTrips(Plan plan, Generator.Format format) {
    String name = "trips." + format.name().toLowerCase(Locale.ROOT);
    return withLookup(name, file -> generator.writeTrips(plan, format, file));
  }

  private Sample withLookup(String name, Content data) {
    String table = String.join("\n", generator.lookupLines()) + "\n";
    return new Sample(
        write("made-up-" + feed.name() + "-" + name, data),
        write(generator.lookupFileName(), file -> Files.writeString(file, table)));
  }

  private Path write(String name, Content content) {
    Path file = folder.resolve(name);
    // Readers pass over a name with a dot in front.
    Path unfinished = folder.resolve("." + name + "." + ProcessHandle.current().pid());
    try {
      Files.createDirectories(folder);
      unfinished.toFile().deleteOnExit();
      try {
        content.writeTo(unfinished);
        return Files.move(unfinished, file, ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(unfinished);
      }
    } catch (FileAlreadyExistsException e) {
      throw new RefusedException(e.getFile() + " is a file, but a folder is needed", e);
    } catch (AccessDeniedException e) {
      throw new RefusedException("cannot write to " + folder + ": permission denied", e);
    } catch (IOException e) {
      throw new FailedException("cannot write " + file + ": " + Causes.rootMessage(e), e);
    }
  }
}
