/**
 * Erases users from every stored version of every table, and recognises them afterwards without
 * storing their ids. Start at {@link Erasure} and {@link ForgottenUsers}.
 */
@NullMarked
package dev.reelhouse.warehouse.erasure;

import org.jspecify.annotations.NullMarked;
