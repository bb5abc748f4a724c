/**
 * The node: a control loop that follows a table and never waits, and beside it a service that takes
 * updates, keeps them on disk and talks to the broker. {@link org.hushwatt.node.Node} is the way
 * in.
 *
 * @apiNote Only the types marked "Stable API" are API. The other public ones may change.
 */
@NullMarked
package org.hushwatt.node;

import org.jspecify.annotations.NullMarked;
