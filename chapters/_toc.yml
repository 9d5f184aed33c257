format: jb-book
root: index
parts:
  - caption: Chapters
    chapters:
      - glob: "[01][0-9]-*"
  - caption: Back pages
    chapters:
      - file: notation
      - file: numpy-primer
      - file: glossary
      - file: editions
      - file: labs
      - file: projects
      - file: practice
      - file: lecturers
      - file: library
        sections:
          - glob: library-*
      - file: references
      - file: credits
