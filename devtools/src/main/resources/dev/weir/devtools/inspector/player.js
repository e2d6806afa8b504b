// The slider, and the buttons beside it.
import { travel } from './choice.js';
import { byId, number, setText } from './dom.js';

const slider = byId('slider');
const play = byId('play');

let live = true;
let player = null;
let wantedPosition = null;
let seeking = false;

export function showPosition(history) {
  live = history.live;
  slider.max = history.actions;
  if (!seeking && !slider.matches(':active')) slider.value = history.position;
  setText(byId('position'), history.position < 0 ? 'before the base' : `${number(history.position)} / ${number(history.actions)}`);
  byId('first').disabled = byId('back').disabled = history.position <= 0;
  byId('forward').disabled = byId('resume').disabled = live;
  byId('resume').classList.toggle('primary', !live);
  play.disabled = slider.disabled = history.actions === 0;
}

/** Moves by hand, which ends playing. */
export function move(route, parameters) {
  stop();
  return travel(route, parameters);
}

export async function togglePlay() {
  if (player) return stop();
  const self = (player = {});
  play.setAttribute('aria-pressed', true);
  let answer = live ? await travel('seek', { position: 0 }) : { live: false };
  while (answer && !answer.live) {
    await new Promise((resolve) => setTimeout(resolve, Number(byId('speed').value)));
    answer = player === self && await travel('forward');
  }
  if (player === self) stop();
}

function stop() {
  player = null;
  play.setAttribute('aria-pressed', false);
}

/** While one position is on its way, only the newest of the next ones waits. */
slider.oninput = async () => {
  wantedPosition = slider.value === slider.max ? Number.MAX_SAFE_INTEGER : slider.value;
  if (seeking) return;
  seeking = true;
  while (wantedPosition !== null) {
    const position = wantedPosition;
    wantedPosition = null;
    await move('seek', { position });
  }
  seeking = false;
};

byId('first').onclick = () => move('seek', { position: 0 });
['back', 'forward', 'resume'].forEach((name) => { byId(name).onclick = () => move(name); });
play.onclick = togglePlay;
