/** Byte-level tools for mmskit's own modules. Not API: anything here may change. */
@NullMarked
package io.mmskit.core.internal;

import org.jspecify.annotations.NullMarked;
