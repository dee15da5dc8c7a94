/**
 * Recognises the users who were erased, without storing their ids. Start at {@link ForgottenUsers}.
 */
@NullMarked
package dev.reelhouse.warehouse.erasure;

import org.jspecify.annotations.NullMarked;
