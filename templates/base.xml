{# The page that the report, the letter, the summary and the contents share. #}
<document title="{% block pdf_title %}{% endblock %}" paper="{{ paper }}" margin="32 40 28 40" size="8" color="#1a1a1a" shrink="{% block shrink %}1{% endblock %}">
  {% block header %}
  <column gap="5">
    <row gap="14" valign="bottom">
      <column gap="1">{% block title %}{% endblock %}</column>
      {% if company or address or has_wide_logo %}
      <column width="{% if has_wide_logo %}38%{% else %}30%{% endif %}" align="right" size="7.5" color="#555b63" leading="1.2">
        {% if has_wide_logo %}<image name="logo" height="26"/><space height="3"/>{% endif %}
        {% if company %}<text size="9.5" bold="true" color="#1a1a1a">{{ company }}</text>{% endif %}
        {% for line in address %}<text>{{ line }}</text>{% endfor %}
      </column>
      {% endif %}
      {% if has_logo and not has_wide_logo %}<image name="logo" height="40" width="auto" align="right"/>{% endif %}
    </row>
    <rule color="{{ accent }}" thickness="1.6"/>
  </column>
  {% endblock %}

  <header on="rest" padding="0 0 8 0" gap="3">
    {% block running_header %}{% endblock %}
    <rule color="{{ accent }}" thickness="0.8"/>
  </header>

  {% block body %}{% endblock %}

  <footer padding="8 0 0 0" gap="3" size="6.5" color="#555b63">
    {% block footer %}
    <rule color="#c9ced6"/>
    <row gap="12">
      <text>{% block footnote %}{% endblock %}{{ generator }}</text>
      <text width="60" align="right">{% block page_number %}Page <page/> of <pages/>{% endblock %}</text>
    </row>
    {% endblock %}
  </footer>
</document>
