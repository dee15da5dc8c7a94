package dev.reelhouse.warehouse;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.YearMonth;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeSpanTest {
  private static final long START = 1_000_000_000;

  @ParameterizedTest
  @CsvSource({"20, 1", "200, 10", "5000, 50"})
  void leavesOutAFewRowsAtEachEnd(int rows, int outliers) {
    LongStream wrong =
        LongStream.range(0, outliers).flatMap(i -> LongStream.of(i, 4 * START + 1000 * i));

    assertThat(span(steady(rows), wrong)).isEqualTo(new TimeSpan(START, START + 100L * (rows - 1)));
  }

  @Test
  void keepsAThinTailThatHasNoGap() {
    LongStream tail = LongStream.rangeClosed(1, 40).map(i -> START + 500_000 + 4000 * i);

    assertThat(span(steady(5000), tail).latest()).isEqualTo(START + 660_000);
  }

  @Test
  void keepsRowsAfterALongPauseOnceTheyAreMany() {
    LongStream later = LongStream.range(0, 60).map(i -> 2 * START + i);

    assertThat(span(steady(5000), later).latest()).isEqualTo(2 * START + 59);
  }

  @Test
  void keepsAllOfVeryFewRows() {
    assertThat(TimeSpan.of(new long[] {7})).isEqualTo(new TimeSpan(7, 7));
    assertThat(TimeSpan.of(new long[] {900, 1, 5, 5})).isEqualTo(new TimeSpan(1, 900));
  }

  @Test
  void aRowFarAheadIsAsOldAsTheEarliest() {
    TimeSpan span = new TimeSpan(100, 200);

    assertThat(LongStream.of(0, 100, 150, 200, 210, Long.MAX_VALUE).mapToDouble(span::age))
        .containsExactly(1.0, 1.0, 0.5, 0.0, 0.1, 1.0);
  }

  @Test
  void keepsAMonthThatHasJustBegunAndNoneThatStandsApart() {
    Map<YearMonth, Long> real =
        Map.of(
            YearMonth.of(2012, 11), 900L, YearMonth.of(2012, 12), 900L, YearMonth.of(2013, 1), 2L);
    Map<YearMonth, Long> all = new HashMap<>(real);
    all.putAll(Map.of(YearMonth.of(1970, 1), 3L, YearMonth.of(2013, 6), 1L));

    assertThat(TimeSpan.withoutOutliers(all)).isEqualTo(real);
    assertThat(TimeSpan.withoutOutliers(Map.<YearMonth, Long>of())).isEmpty();
  }

  private static LongStream steady(int rows) {
    return LongStream.range(0, rows).map(i -> START + 100 * i);
  }

  private static TimeSpan span(LongStream some, LongStream more) {
    return TimeSpan.of(LongStream.concat(some, more).toArray());
  }
}
