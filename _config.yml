title: lifetest
author: The lifetest authors
copyright: "2026"
only_build_toc_files: true
execute:
  execute_notebooks: "off"  # the extension has papermill run them
bibtex_bibfiles: [references.bib]
parse:
  myst_enable_extensions: [colon_fence, deflist, dollarmath]
html:
  home_page_in_navbar: true
  favicon: _static/icon.svg
# Give the repository's web address as `url`, and each page links to its source and each notebook to Binder.
repository:
  url: ""
  branch: main
latex:
  use_jupyterbook_latex: false  # the PDF is printed from HTML, and this would stop Sphinx from reading in parallel
launch_buttons:
  thebe: false
sphinx:
  extra_extensions: [lifetest.compendium.extension]
  config:
    nb_custom_formats:  # the extension puts the executed notebook in place of the source
      .py: [nbformat.reads, {as_version: 4}]
    autodoc_member_order: bysource
    autodoc_typehints: none
    autodoc_class_signature: separated
    autodoc_default_options: {exclude-members: "__init__, __new__, COMMAND"}
    default_role: code
    toc_object_entries: false
    language: en
    bibtex_reference_style: author_year
    bibtex_default_style: plain
    nb_render_markdown_format: myst
    mathjax_path: mathjax.js
    mathjax3_config:
      options: {enableMenu: false}
    html_show_search_summary: false  # summaries are fetched, which a page opened from disk may not do
    html_context: {default_mode: auto}  # light or dark, as the reader's system is
    html_show_copyright: false
    nb_code_prompt_show: Show code
    nb_code_prompt_hide: Hide code
    html_theme_options:
      navbar_persistent: []  # the sidebar has the search box
      use_fullscreen_button: false
