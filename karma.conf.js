import chromeLauncher from 'karma-chrome-launcher';
import jasmine from 'karma-jasmine';
import { CHROMIUM_FLAGS, findBrowser } from './scripts/browsers.mjs';

process.env.CHROME_BIN = findBrowser('chromium');

function SummaryReporter() {
  this.onRunComplete = (_browsers, { success, failed }) => {
    console.log(`${success} passed, ${failed} failed`);
  };
}

export default function configure(config) {
  config.set({
    frameworks: ['jasmine'],
    plugins: [jasmine, chromeLauncher, { 'reporter:summary': ['type', SummaryReporter] }],
    reporters: ['dots', 'summary'],
    browsers: ['Headless'],
    customLaunchers: {
      Headless: { base: 'ChromeHeadless', flags: [...CHROMIUM_FLAGS, '--window-size=1280,900'] },
    },
    listenAddress: '127.0.0.1',
    hostname: '127.0.0.1',
    client: { jasmine: { failSpecWithNoExpectations: true, timeoutInterval: 60_000 } },
    browserNoActivityTimeout: 180_000,
    browserDisconnectTimeout: 60_000,
    pingTimeout: 60_000,
  });
}
