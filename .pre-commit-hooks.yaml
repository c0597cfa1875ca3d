# The hook runs the sasslift that the project has installed, so that it agrees with the project's CI.
- id: sasslift
  name: sasslift check
  description: Report Sass that is not ready for Sass 2
  entry: npx --no sasslift check
  language: system
  files: \.(scss|sass|vue|svelte|astro)$
  # One run for all files, since they share entry points.
  require_serial: true
