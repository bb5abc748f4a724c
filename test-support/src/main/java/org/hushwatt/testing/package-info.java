/** What the tests of several modules share: the things that a fresh machine may lack. */
@NullMarked
package org.hushwatt.testing;

import org.jspecify.annotations.NullMarked;
