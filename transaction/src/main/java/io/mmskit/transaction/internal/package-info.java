/** Not API: anything here and below may change. */
@NullMarked
package io.mmskit.transaction.internal;

import org.jspecify.annotations.NullMarked;
