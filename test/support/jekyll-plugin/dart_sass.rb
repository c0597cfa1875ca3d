# Debian's Jekyll compiles with LibSass. With this it runs the `sass` on the path, on the same load paths.
require 'open3'

module DartSass
  def convert(content)
    arguments = ['--stdin', *sass_load_paths.map { |folder| "--load-path=#{folder}" }]
    arguments << '--indented' if syntax == :sass
    css, messages, status = Open3.capture3('sass', *arguments, stdin_data: content)
    warn messages
    status.success? ? css : raise('Sass failed')
  end
end

Jekyll::Converters::Scss.prepend(DartSass)
