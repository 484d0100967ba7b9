site_name: itergrade
site_description: Sets and marks exercises on iterative methods
site_dir: build/manual
strict: true
# The paths in a page's raw HTML, such as a picture's, are not rewritten for folders.
use_directory_urls: false
hooks: [scripts/site_hooks.py]
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: material
  # Fonts, like a repository's address or social links, would be fetched from elsewhere.
  font: false
  icon: {logo: material/function-variant}
  palette:
    - {media: "(prefers-color-scheme: light)", scheme: default}
    - {media: "(prefers-color-scheme: dark)", scheme: slate}
  features: [content.code.copy, navigation.footer, navigation.sections, navigation.tabs, search.highlight]
extra_css: [site.css]
extra_javascript: [site.js]
extra: {generator: false}
plugins:
  # Keys, flags and ids hold these signs, and are found by their parts.
  - search: {separator: '[\s\-_/.,:;()\[\]{}`"]+'}
markdown_extensions:
  - toc: {permalink: true}
  - pymdownx.superfences
  - pymdownx.highlight

nav:
  - Home: index.md
  - Instructors:
      - Tutorial: tutorial.md
      - Set homework:
          - Choose from the bank: bank.md
          - Write a problem: problems.md
          - Vary it and issue it: specs.md
          - Make handouts: handouts.md
          - Teach in another language: languages.md
          - Ask for programs: programs.md
          - Add your own method: plugins.md
          - Hand out and export: exports.md
          - Let students practise: practice.md
      - Grade it:
          - Grade from an LMS: lms.md
          - Review doubtful marks: review.md
          - Override and regrade: regrading.md
          - Give feedback: feedback.md
          - Mark in course CI: course-ci.md
      - Know the rules:
          - How a table is marked: marking.md
          - How a table is found: tables.md
          - Which files are read: files.md
          - How programs are contained: security.md
  - Students:
      - students.md
  - Contributors:
      - contributing.md
      - architecture.md
  - Reference:
      - commands.md
      - keys.md
      - methods.md
      - mistakes.md
      - limits.md
      - figures.md
