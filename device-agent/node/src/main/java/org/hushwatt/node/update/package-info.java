/** Checks offered tables, runs their trials, and commits or reverts them. */
@NullMarked
package org.hushwatt.node.update;

import org.jspecify.annotations.NullMarked;
