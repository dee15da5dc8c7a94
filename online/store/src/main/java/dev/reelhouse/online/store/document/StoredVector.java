package dev.reelhouse.online.store.document;

import dev.reelhouse.modeling.scoring.MovieVectors;
import java.nio.ByteBuffer;
import java.util.List;
import org.bson.codecs.pojo.annotations.BsonId;

/** A row of movie_vectors, with its arrays as big-endian bytes. */
@SuppressWarnings("ArrayRecordComponent")
public record StoredVector(
    @BsonId long movieId,
    int ratingCount,
    List<String> traits,
    double bias,
    byte[] factors,
    byte[] neighbourIds,
    byte[] neighbourWeights,
    byte[] sequenceTerms) {

  public static StoredVector of(MovieVectors.Row row, List<String> traits) {
    ByteBuffer ids = ByteBuffer.allocate(Long.BYTES * row.neighbourIds().length);
    ids.asLongBuffer().put(row.neighbourIds());
    return new StoredVector(
        row.movieId(),
        row.ratingCount(),
        traits,
        row.bias(),
        bytes(row.factors()),
        ids.array(),
        bytes(row.neighbourWeights()),
        bytes(row.sequenceTerms()));
  }

  public MovieVectors.Row toRow() {
    long[] ids = new long[neighbourIds.length / Long.BYTES];
    ByteBuffer.wrap(neighbourIds).asLongBuffer().get(ids);
    return new MovieVectors.Row(
        movieId,
        ratingCount,
        traits,
        (float) bias,
        floats(factors),
        ids,
        floats(neighbourWeights),
        floats(sequenceTerms));
  }

  private static byte[] bytes(float[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length);
    bytes.asFloatBuffer().put(values);
    return bytes.array();
  }

  private static float[] floats(byte[] bytes) {
    float[] values = new float[bytes.length / Float.BYTES];
    ByteBuffer.wrap(bytes).asFloatBuffer().get(values);
    return values;
  }
}
