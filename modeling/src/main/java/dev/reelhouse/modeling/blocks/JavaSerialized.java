package dev.reelhouse.modeling.blocks;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;

/**
 * Carries a value by Java serialization even where Spark is set to Kryo, which fails on records.
 */
@DefaultSerializer(JavaSerializer.class)
final class JavaSerialized<T> implements Serializable {

  private static final long serialVersionUID = 1L;

  @SuppressWarnings("serial")
  final T value;

  JavaSerialized(T value) {
    this.value = value;
  }
}
