/**
 * Loads input files into the base tables. {@link Load} runs the steps, each in its own package:
 * {@code detect} makes a {@code plan}, which {@code read}, {@code clean}, {@code check} and {@code
 * write} carry out. Each row that is read is loaded, already stored, or put in {@code
 * rejected_rows}.
 */
@NullMarked
package dev.reelhouse.etl;

import org.jspecify.annotations.NullMarked;
