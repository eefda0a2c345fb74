/** What the parts of the mock share. */
@NullMarked
package io.mmskit.mock.internal;

import org.jspecify.annotations.NullMarked;
