/** The state folder, written so that a power cut at any step loses no committed table. */
@NullMarked
package org.hushwatt.node.store;

import org.jspecify.annotations.NullMarked;
