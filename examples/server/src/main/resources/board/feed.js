// A browser opens at most six connections to a host, so a stream for each tab would stall the sixth tab's actions.
// This worker holds one stream for all of them.

const RETRY_MILLIS = 1000;
const ANSWER_MILLIS = 5000;

const tabs = new Set();
const latest = new Map(); // What a tab that opens later has to be told.

function publish(key, message) {
  latest.set(key, message);
  tabs.forEach(tab => tab.postMessage(message));
}

function connect() {
  const source = new EventSource('/api/board');
  const unanswered = setTimeout(retry, ANSWER_MILLIS); // EventSource would wait for ever on a silent connection.
  source.onopen = () => {
    clearTimeout(unanswered);
    publish('connection', { connection: 'live' });
  };
  source.onmessage = event => {
    const view = JSON.parse(event.data);
    publish(view.column ?? (view.people ? 'people' : 'labels'), view);
  };
  source.onerror = retry;

  // EventSource gives up for good after some failures, so the retrying is done here.
  function retry() {
    clearTimeout(unanswered);
    source.close();
    publish('connection', { connection: 'lost' });
    setTimeout(connect, RETRY_MILLIS);
  }
}

function serve(tab) {
  tab.onmessage = ({ data }) => {
    if (data === 'join') {
      tabs.add(tab);
      latest.forEach(message => tab.postMessage(message));
    } else {
      tabs.delete(tab);
    }
  };
}

if ('onconnect' in self) {
  self.onconnect = event => serve(event.ports[0]);
} else {
  serve(self); // Without shared workers, each tab has one of its own.
}
connect();
