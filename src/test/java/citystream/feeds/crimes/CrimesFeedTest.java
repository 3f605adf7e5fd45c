package citystream.feeds.crimes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import citystream.errors.RefusedException;
import citystream.feeds.Decoded;
import citystream.feeds.Lookup;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CrimesFeedTest {
  private static final String CODES =
      """
      IUCR,PRIMARY DESCRIPTION,SECONDARY DESCRIPTION,INDEX CODE
      901,THEFT ,"UMBRELLA, FOLDING",I
      0902,"NOISE, AT NIGHT",TUBA,N
      91A,BURGLARY,TREE HOUSE,I
      """;

  private final CrimesFeed feed = new CrimesFeed();
  private final MonitoredShare rule = new MonitoredShare();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0901,True,False,7.0  | 2031-05-06T07:08:09 [THEFT, 7] [1, 1, 0, 1]
          901,false,TRUE,007   | 2031-05-06T07:08:09 [THEFT, 7] [1, 0, 1, 1]
          901.0,0,1,7          | 2031-05-06T07:08:09 [THEFT, 7] [1, 0, 1, 1]
          902,N,Y,7            | 2031-05-06T07:08:09 [NOISE, AT NIGHT, 7] [1, 0, 1, 0]
          091a,False,False,7   | 2031-05-06T07:08:09 [BURGLARY, 7] [1, 0, 0, 1]
          9999,False,False,7   | 2031-05-06T07:08:09 [UNKNOWN, 7] [1, 0, 0, 0]
          ,False,False,7       | 2031-05-06T07:08:09 [UNKNOWN, 7] [1, 0, 0, 0]
          0901,False,False,    | 2031-05-06T07:08:09 [THEFT, 0] [1, 0, 0, 1]
          0901,False,False,""  | 2031-05-06T07:08:09 [THEFT, 0] [1, 0, 0, 1]
          0901,,False,7        | Arrest is not true or false
          0901,False,2,7       | Domestic is not true or false
          0901,False,False,x   | unreadable district
          0901,False,False,3E9 | unreadable district
          0901,False,False     | too few fields
          """)
  void theNeededFieldsDecide(String fields, String expected) throws IOException {
    Decoded decoded = new Decoded(feed, codes(CODES).newDecoder());
    assertThat(decoded.of("?,2031-05-06T07:08:09.000Z," + fields + ",?,?,?")).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0901,FRAUD,DICE,I", "0901,THEFT,DICE,N"})
  void aCodeWithTwoMeaningsIsRefused(String row) {
    assertThatThrownBy(() -> codes(CODES + row))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("line 5: IUCR 0901 has two values");
  }

  @ParameterizedTest
  @CsvSource({
    "3, 5, 60, false",
    "600001, 1000000, 60, true",
    "1, 8, 12.5, false",
    "1, 3, 33.33333333333333333333, true",
    "0, 4, 0, false",
    "4, 4, 100, false"
  })
  void theShareMustBeAbovePExactly(long monitored, long all, BigDecimal p, boolean reported) {
    assertThat(rule.holds(new long[] {all, 0, 0, monitored}, p)).isEqualTo(reported);
  }

  @ParameterizedTest
  @CsvSource({"1, 2, 50.0", "5, 9, 55.56", "1, 32, 3.13", "7, 7, 100.0", "1, 10000, 0.01"})
  void theShareIsPrintedRoundedHalfUp(long monitored, long all, String printed) {
    assertThat(rule.figures(new long[] {all, 0, 0, monitored}).get(rule.scoreName()))
        .hasToString(printed);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-0.1", "100.01"})
  void pOutsideAPercentageIsRefused(BigDecimal threshold) {
    assertThatThrownBy(() -> rule.checkThreshold(threshold)).isInstanceOf(RefusedException.class);
  }

  private Lookup codes(String table) throws IOException {
    return feed.readLookup(
        Files.writeString(folder.resolve("iucr.csv"), table).toString(), remark -> {});
  }
}
