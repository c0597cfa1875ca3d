# Prints, as JSON, the stylesheets that Sprockets reads to build each asset of the application in the working directory.
require 'json'
require 'rails'
require 'action_controller/railtie'
require 'sprockets/railtie'
require 'sassc/rails'

module Widgets
  class Engine < Rails::Engine
    config.root = File.expand_path('vendor/bundle/ruby/3.1.0/gems/widgets-1.0.0')
  end
end

class Application < Rails::Application
  config.root = Dir.pwd
  config.eager_load = false
  config.secret_key_base = 'test'
  config.logger = Logger.new(nil)
end
Application.initialize!

assets = Rails.application.assets
read = ARGV.flat_map { |name| assets.find_asset(name).metadata[:dependencies].grep(/\Afile-digest:/) }
files = read.map { |uri| uri.sub(%r{\Afile-digest:/*}, '/') }.uniq
puts JSON.generate(files.select { |file| File.file?(file) && file.match?(/\.s[ac]ss/) })
