/** A mock MMSC that judges its client. Start at {@link io.mmskit.mock.MockMmsc}. */
@NullMarked
package io.mmskit.mock;

import org.jspecify.annotations.NullMarked;
