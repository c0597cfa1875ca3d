export default {
  files: ['test/**/*.test.js'],
  environmentVariables: { SASSLIFT_CACHE: 'off' },
  timeout: '5m',
  workerThreads: false,
};
