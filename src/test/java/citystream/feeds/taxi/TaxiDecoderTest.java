package citystream.feeds.taxi;

import static org.assertj.core.api.Assertions.assertThat;

import citystream.feeds.Damage;
import citystream.feeds.Decoded;
import citystream.feeds.Event;
import citystream.feeds.decoding.LineDecoder;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TaxiDecoderTest {
  private static final TaxiFeed FEED = new TaxiFeed();
  private static final Map<Long, String> ZONES =
      Map.of(7L, "Queens", 8L, "Bronx", 9L, "N/A", 70_000L, "Far Away");

  private final Decoded decoded = new Decoded(FEED, new Zones(ZONES).newDecoder());

  @ParameterizedTest
  @ValueSource(
      strings = {
        "5,0,2031-05-06T07:08:09.000Z,7,3,0.0,0,0.0,2",
        "\uFEFF5,0,2031-05-06T07:08:09.000Z,7,3,0.0,0,0.0,2\r\n",
        "\"5\",\"0\",\"2031-05-06T07:08:09.000Z\",\"7\",\"3\",\"0.0\",\"0\",\"0.0\",\"2\"",
        " 5 , 0 , 2031-05-06 07:08:09 , 7 , 3 , 0.0 , 0 , 0.0 , 2 ",
        "5.0,0.0,2031-05-06T07:08:09.999+05:00,7.0,3.0,0E-9,0,.50,2",
        "5,0,5/6/2031 7:08:09 AM,007,3,,,,",
        "\"a,b\",0,2031-05-06T07:08:09.000Z,7,3,far,\0,\"1,5\",nobody,extra",
        "5,0,2031-05-06T07:08:09.000Z,7,3,12\",0,0.0,2"
      })
  void waysToWriteOneDeparture(String line) {
    assertThat(decoded.of(line)).isEqualTo("2031-05-06T07:08:09 [Queens] [1, 0, 3, 0]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1,2031-05-06T07:08:09.000Z,8,2          | 2031-05-06T07:08:09 [Bronx] [0, 1, 0, 2]
          1,2031-05-06T07:08:09.000Z,8,           | 2031-05-06T07:08:09 [Bronx] [0, 1, 0, 0]
          0,2031-05-06T07:08:09.000Z,9,1          | 2031-05-06T07:08:09 [N/A] [1, 0, 1, 0]
          0,2031-05-06T07:08:09.000Z,,1           | 2031-05-06T07:08:09 [Unknown] [1, 0, 1, 0]
          0,2031-05-06T07:08:09.000Z,10,1         | 2031-05-06T07:08:09 [Unknown] [1, 0, 1, 0]
          0,2031-05-06T07:08:09.000Z,-7,1         | 2031-05-06T07:08:09 [Unknown] [1, 0, 1, 0]
          0,2031-05-06T07:08:09.000Z,4294967303,1 | 2031-05-06T07:08:09 [Unknown] [1, 0, 1, 0]
          0,2031-05-06T07:08:09.000Z,70000,1      | 2031-05-06T07:08:09 [Far Away] [1, 0, 1, 0]
          0,1969-12-31T23:59:59.500Z,7,1          | 1969-12-31T23:59:59 [Queens] [1, 0, 1, 0]
          2,2031-05-06T07:08:09.000Z,7,1          | start_stop is not 0 or 1
          ,2031-05-06T07:08:09.000Z,7,1           | start_stop is not 0 or 1
          0,2031-02-29T07:08:09.000Z,7,1          | unreadable timestamp
          0,,7,1                                  | unreadable timestamp
          0,2031-05-06T07:08:09.000Z,here,1       | unreadable zone
          0,2031-05-06T07:08:09.000Z,7,-1         | negative passenger count
          0,2031-05-06T07:08:09.000Z,7,1.5        | unreadable passenger count
          0,2031-05-06T07:08:09.000Z,7,2147483648 | unreadable passenger count
          """)
  void theNeededFieldsDecide(String fields, String expected) {
    assertThat(decoded.of("5," + fields + ",0.0,0,0.0,2")).isEqualTo(expected);
  }

  @Test
  void aLineCutAnywhereBeforeItsLastFieldIsRejected() {
    String line = "5,0,2031-05-06T07:08:09.000Z,7,3,0.0,0,0.0,";
    for (int length = 1; length < line.length(); length++) {
      assertThat(decoded.of(line.substring(0, length))).isEqualTo("too few fields");
    }
  }

  @Test
  void theFastPathAgreesWithTheGeneralOne() {
    TaxiDecoder fast = new TaxiDecoder(new TaxiParser(ZONES));
    Decoded general = new Decoded(FEED, new LineDecoder(TaxiParser.FORM, new TaxiParser(ZONES)));
    Event scratch = new Event(FEED.layout());
    Damage damage = new Damage(FEED);
    int plain = 0;
    for (int i = 0; i < 200_000; i++) {
      byte[] line = damage.nextLine();
      if (fast.decodePlain(line, scratch)) {
        plain++;
        assertThat(decoded.of(line)).isEqualTo(general.of(line));
      }
    }
    assertThat(plain).isBetween(50_000, 150_000);
  }
}
