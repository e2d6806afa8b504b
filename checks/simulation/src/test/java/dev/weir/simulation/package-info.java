/**
 * A seeded simulation of one application with every library but the integrations, held against a plain model.
 *
 * <p>A run takes random steps on one thread, under virtual time, and checks after each. Only the saver has a thread and
 * a clock of its own, and the run waits for it before it reads a file. So a seed always gives the same steps and
 * states, though not always the same lines in the journal.
 *
 * <h2>To add</h2>
 *
 * <ul>
 *   <li><b>An action</b>, such as another edit of a table: a record in {@code app.Action}, a handler in {@code
 *       app.AppReducer}, its meaning in {@code model.ModelProject}, and a line in {@code world.RandomActions.KINDS}. It
 *       is then dispatched, batched, undone, replayed and saved like the others.
 *   <li><b>A view</b>: a line in {@code views.Views} or {@code views.RelationViews}, with the selector and the same result computed afresh from the
 *       model. It gets every kind of subscriber, and direct calls.
 *   <li><b>A step</b>: a line in the list of its subject in {@code steps}. It takes all its chance from {@code
 *       world.dice}, logs what it chose, and tells the model before it tells the library.
 *   <li><b>A check</b>: a line in {@code Checks.ALL}. It reports to {@code world.findings}, which works in a callback
 *       too.
 *   <li><b>A fault's trigger</b>: a step that can bring it about, and a {@code support.Situation} that is marked when
 *       it does. The quick run fails unless it meets every step, view and situation.
 * </ul>
 *
 * <h2>What it does not do</h2>
 *
 * <ul>
 *   <li>Store: no second thread, no full buffer, backlog or stack, and no context propagation.
 *   <li>Effects: none is added or removed, and a general effect fails only while it has no other job ({@code
 *       RandomActions.job}).
 *   <li>Requests: no relative edit, batch, page, poll or partition. The query module's {@code ServerModelTest} has
 *       the first three.
 *   <li>Saving: only types with an exact JSON form, no torn record, and no failing disk.
 *   <li>Time travel: no edit of the history while it is paused.
 *   <li>Integrations: they need real windows, servers and brokers, which their own tests have.
 * </ul>
 */
package dev.weir.simulation;
