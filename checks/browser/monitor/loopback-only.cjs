// Preloaded into the Redux DevTools server, which has no password and would otherwise listen on every interface.
const net = require('node:net');

const { listen } = net.Server.prototype;

net.Server.prototype.listen = function onLoopback(...args) {
  const options = typeof args[0] === 'object' ? args[0] : { port: Number(args[0]) };
  return listen.call(this, { ...options, host: '127.0.0.1' }, args.find((arg) => typeof arg === 'function'));
};
