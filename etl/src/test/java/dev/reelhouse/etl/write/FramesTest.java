package dev.reelhouse.etl.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.testing.SharedSpark;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FramesTest {
  @ParameterizedTest
  @CsvSource({"1, 1", "3, 3", "20, 10"})
  void cachedRowsKeepTheirOrderInFewerPartitions(int asked, int expected) {
    List<Integer> numbers = IntStream.range(0, 100).boxed().toList();
    JavaRDD<Integer> cached =
        JavaSparkContext.fromSparkContext(SharedSpark.session().sparkContext())
            .parallelize(numbers, 10)
            .cache();
    cached.count();
    // Only a second job tells the scheduler where the blocks are, which makes coalesce mix them.
    cached.count();

    JavaRDD<Integer> joined = Frames.joinNeighbours(cached, asked);

    assertThat(joined.getNumPartitions()).isEqualTo(expected);
    assertThat(joined.collect()).isEqualTo(numbers);
    cached.unpersist();
  }
}
