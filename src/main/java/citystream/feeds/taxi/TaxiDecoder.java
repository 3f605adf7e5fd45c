package citystream.feeds.taxi;

import citystream.feeds.Decoder;
import citystream.feeds.Event;
import citystream.feeds.decoding.LineDecoder;
import citystream.files.Cells;
import citystream.files.RowFault;
import citystream.files.Timestamps;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.List;

/** Reads a line in the clean form in one pass, and leaves any other to the general decoder. */
final class TaxiDecoder implements Decoder {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long HYPHENS = 0x0101010101010101L * '-';
  private static final long TOP_BITS = 0x8080808080808080L;
  private static final int TIME_LENGTH = "2018-11-01T00:05:28.000Z".length();
  private static final int MOST_DIGITS = 3;
  private static final int COMMAS_IN_UNNEEDED_END = 3;

  private final TaxiParser parser;
  private final Decoder general;

  TaxiDecoder(TaxiParser parser) {
    this.parser = parser;
    this.general = new LineDecoder(TaxiParser.FORM, parser);
  }

  @Override
  public Outcome decode(byte[] line, Event into) {
    return decodePlain(line, into) ? Outcome.EVENT : general.decode(line, into);
  }

  @Override
  public List<String> key(int keyId) {
    return parser.key(keyId);
  }

  /** False says only that the line is not plain. */
  boolean decodePlain(byte[] line, Event into) {
    int end = line.length;
    int at = 0;
    while (at < end && line[at] > ',') {
      at++;
    }
    int timeFrom = at + 3;
    int timeTo = timeFrom + TIME_LENGTH;
    if (timeTo >= end || end > RowFault.MOST_BYTES) {
      return false;
    }
    int startStop = line[at + 1] - '0';
    if (line[at] != ','
        || (startStop & ~1) != 0
        || line[at + 2] != ','
        || line[timeTo] != ','
        || !isBareField(line, timeFrom)) {
      return false;
    }

    int zoneFrom = timeTo + 1;
    int zone = 0;
    for (at = zoneFrom; at < end && isDigit(line[at]); at++) {
      zone = zone * 10 + (line[at] - '0');
    }
    if (at == zoneFrom || at - zoneFrom > MOST_DIGITS || at == end || line[at] != ',') {
      return false;
    }

    int passengersFrom = at + 1;
    int passengers = 0;
    for (at = passengersFrom; at < end && isDigit(line[at]); at++) {
      passengers = passengers * 10 + (line[at] - '0');
    }
    if (at - passengersFrom > MOST_DIGITS || at == end || line[at] != ',') {
      return false;
    }

    long micros = Timestamps.parse(line, timeFrom, timeTo);
    if (micros == Cells.UNREADABLE || !hasWholeEnd(line, at + 1)) {
      return false;
    }
    parser.fill(into, startStop, Math.floorDiv(micros, Timestamps.SECOND), zone, passengers);
    return true;
  }

  /** Whether a time's bytes are all ASCII from the hyphen up: no comma, quote or padding. */
  private static boolean isBareField(byte[] line, int from) {
    long flagged = 0;
    for (int at = 0; at < TIME_LENGTH; at += Long.BYTES) {
      long word = (long) WORDS.get(line, from + at);
      flagged |= word | (word - HYPHENS);
    }
    return (flagged & TOP_BITS) == 0;
  }

  private static boolean hasWholeEnd(byte[] line, int from) {
    int commas = 0;
    for (int at = from; at < line.length; at++) {
      if (line[at] == '"') {
        return false;
      }
      commas += line[at] == ',' ? 1 : 0;
    }
    return commas >= COMMAS_IN_UNNEEDED_END;
  }

  private static boolean isDigit(byte b) {
    return b >= '0' && b <= '9';
  }
}
