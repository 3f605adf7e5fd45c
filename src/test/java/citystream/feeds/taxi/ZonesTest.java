package citystream.feeds.taxi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import citystream.errors.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ZonesTest {
  @TempDir Path folder;

  @Test
  void namesStandAsWrittenAndAnEntryMayBeRepeated() throws IOException {
    Zones zones = read("borough;Location ID\nN/A;1\nN/A;1.0\n;2\n Isle of Cats ;3\n");
    assertThat(zones.boroughs()).isEqualTo(Map.of(1L, "N/A", 2L, "Unknown", 3L, "Isle of Cats"));
  }

  @Test
  void aZoneInTwoBoroughsIsRefused() {
    assertRefused("LocationID,Borough\n1,Queens\n1,Bronx\n", "line 3", "'Queens' and 'Bronx'");
  }

  @Test
  void aMissingColumnIsRefused() {
    assertRefused("LocationID,Zone\n1,Quill Square\n", "Borough");
  }

  @Test
  void mostlyUnreadableRowsAreRefused() {
    assertRefused("LocationID,Borough\n1,Queens\nx,Bronx\ny,Bronx\n", "most rows", "line 3");
  }

  @Test
  void namesThatPostgresCannotHoldAreRefused() {
    String start = "LocationID,Borough\n1,Queens\n2,";
    assertRefused(start + "Bro\0nx\n", "NUL");
    assertRefused(start + "x".repeat(501) + "\n", "longer than 500");
  }

  private void assertRefused(String table, String... words) {
    assertThatThrownBy(() -> read(table))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("zones.csv")
        .hasMessageContainingAll(words);
  }

  private Zones read(String table) throws IOException {
    return Zones.read(
        Files.writeString(folder.resolve("zones.csv"), table).toString(), remark -> {});
  }
}
