package dev.reelhouse.modeling.ml;

import dev.reelhouse.modeling.scoring.Factors;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.RatingScale;
import dev.reelhouse.modeling.scoring.Scorer;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Stores a scorer as three Parquet folders beside a saved model's metadata. */
record ScorerFiles(SparkSession spark, String folder) {
  private static final StructType SCALE =
      StructType.fromDDL("mean DOUBLE, min DOUBLE, max DOUBLE, spread DOUBLE");
  private static final StructType FACTORS =
      StructType.fromDDL("id BIGINT, bias FLOAT, features ARRAY<FLOAT>");

  static Dataset<Row> toFrame(SparkSession spark, Factors factors) {
    List<Row> rows =
        factors.ids().stream()
            .mapToObj(id -> RowFactory.create(id, factors.bias(id), factors.storedVector(id)))
            .toList();
    return spark.createDataFrame(
        JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(rows), FACTORS);
  }

  void write(Scorer scorer) {
    RatingScale scale = scorer.scale();
    Row row = RowFactory.create(scorer.mean(), scale.min(), scale.max(), scale.spread());
    spark.createDataFrame(List.of(row), SCALE).write().parquet(path("scale"));
    toFrame(spark, scorer.users()).write().parquet(path("userFactors"));
    toFrame(spark, scorer.movies()).write().parquet(path("itemFactors"));
  }

  Scorer read() {
    Row row = spark.read().schema(SCALE).parquet(path("scale")).first();
    RatingScale scale = new RatingScale(row.getDouble(1), row.getDouble(2), row.getDouble(3));
    return new Scorer(row.getDouble(0), scale, factors("userFactors"), factors("itemFactors"));
  }

  private Factors factors(String name) {
    List<Row> rows = spark.read().schema(FACTORS).parquet(path(name)).collectAsList();
    Ids ids = Ids.of(rows.stream().mapToLong(row -> row.getLong(0)).toArray());
    Factors factors = Factors.zeros(ids, rows.get(0).getList(2).size());
    for (Row row : rows) {
      int index = ids.indexOf(row.getLong(0));
      factors.biases()[index] = row.getFloat(1);
      List<Float> vector = row.getList(2);
      for (int d = 0; d < vector.size(); d++) {
        factors.vectors().set(index, d, vector.get(d));
      }
    }
    return factors;
  }

  private String path(String name) {
    return new Path(folder, name).toString();
  }
}
