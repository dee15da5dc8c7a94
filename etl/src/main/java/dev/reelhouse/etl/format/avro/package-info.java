/** Avro container files, as Sqoop, Flume and Hive write them. */
@NullMarked
package dev.reelhouse.etl.format.avro;

import org.jspecify.annotations.NullMarked;
