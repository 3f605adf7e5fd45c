package citystream.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import citystream.errors.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InputFilesTest {
  @TempDir Path folder;

  @BeforeEach
  void makeFiles() throws IOException {
    Files.createDirectory(folder.resolve("b month"));
    for (String name :
        List.of("c.csv", "a.csv", "b month/1.csv", "d[1].txt", "_SUCCESS", ".a.crc")) {
      Files.writeString(folder.resolve(name), name);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "file://"})
  void foldersAndGlobsComeInNameOrderAndPathsInTheirOwn(String scheme) {
    assertThat(names(scheme, "")).containsExactly("a.csv", "b month/1.csv", "c.csv", "d[1].txt");
    assertThat(names(scheme, "*/*.csv", "{c,a}.csv"))
        .containsExactly("b month/1.csv", "a.csv", "c.csv");
    assertThat(names(scheme, "c.csv", "_SUCCESS")).containsExactly("c.csv", "_SUCCESS");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "file://"})
  void aPathThatGivesNothingIsRefused(String scheme) {
    assertThatThrownBy(() -> names(scheme, "a.csv", "e.csv"))
        .isInstanceOf(RefusedException.class)
        .hasMessageEndingWith("e.csv: no such file or folder");
    assertThatThrownBy(() -> names(scheme, "*.gz"))
        .hasMessageEndingWith("*.gz: no files found there");
  }

  @Test
  void aFileWhoseNameLooksLikeAGlobIsItself() {
    assertThat(names("", "d[1].txt")).containsExactly("d[1].txt");
  }

  @Test
  void aLinkBackToTheFolderIsNotFollowedForever() throws IOException {
    Files.createSymbolicLink(folder.resolve("b month/up"), folder);
    assertThat(names("", "")).hasSize(4);
  }

  private List<String> names(String scheme, String... paths) {
    return InputFiles.expand(Stream.of(paths).map(path -> scheme + folder + "/" + path).toList())
        .stream()
        .map(
            file ->
                file.name().replaceFirst("^file:", "").substring(folder.toString().length() + 1))
        .toList();
  }
}
