/**
 * Files to checked rows to base tables. Start at {@link Load}, whose steps are the packages {@code
 * inventory}, {@code format}, {@code parse}, {@code screen} and {@code stage}, in that order.
 */
@NullMarked
package dev.reelhouse.etl;

import org.jspecify.annotations.NullMarked;
