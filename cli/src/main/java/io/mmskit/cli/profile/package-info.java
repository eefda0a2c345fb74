/** Named carrier settings, and the options that choose a store and a carrier. */
@NullMarked
package io.mmskit.cli.profile;

import org.jspecify.annotations.NullMarked;
