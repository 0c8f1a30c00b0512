<document title="{% block pdf_title %}Certificate of hydrant flow test: {{ name }}{% endblock %}" paper="{{ paper }}" orientation="landscape" margin="26" size="9" color="#1a1a1a" shrink="0.5">
  <box border="{{ accent }}" thickness="2.2" padding="4">
    <box border="{{ accent }}" thickness="0.5" padding="16 34 12 34" height="{% if paper == 'a4' %}534{% else %}551{% endif %}" valign="middle">

      {% block header %}
      {% if has_logo %}<image name="logo" height="32" align="center"/>{% endif %}
      {% if company %}<text before="3" align="center" size="8" color="#555b63"><b color="#1a1a1a" size="9">{{ company | truncate(length=120) }}</b>{% for line in address %} · {{ line | truncate(length=80) }}{% endfor %}</text>{% endif %}
      {% endblock %}

      {% block title %}
      <text before="6" align="center" size="26" bold="true" color="{{ ink }}">Certificate of Hydrant Flow Test</text>
      <text before="4" align="center" size="15" bold="true">Hydrant {{ (test.hydrant or "with no id") | truncate(length=80) }}</text>
      <text align="center" size="10">{% if test.location %}{{ test.location | replace(from="\n", to=", ") | truncate(length=200) }}{% endif %}{% if test.location and test.project %} · {% endif %}{% if test.project %}{{ test.project | replace(from="\n", to=", ") | truncate(length=100) }}{% endif %}</text>
      {% if test.date %}<text align="center" size="10" color="#555b63">Tested {{ test.date }}</text>{% endif %}
      {% endblock %}

      {% block revision %}
      {% if reissue %}<text before="2" align="center" color="#555b63">{{ <revision reissue identifier /> }}.</text>{% endif %}
      {% endblock %}

      <row before="14" gap="26" valign="middle">
        <column width="43%" gap="8">
          {% block summary %}
          <row gap="5">
            <box fill="{{ tint }}" padding="8 10" valign="middle">
              {{ <figure label={("Flow at " if result.is_half_static else "Rated flow at ") ~ units.rating_pressure ~ (", theoretical" if result.is_theoretical else "")} value={result.flow_at_20} unit={units.flow} size={29} note={result.range ~ " at ±" ~ result.gauge_error ~ " gauge error"} /> }}
            </box>
            <box width="112" fill="{{ result.class.color }}" color="{{ result.class.text_color }}" padding="8" align="center" valign="middle">
              <text size="20" bold="true" leading="1.15">Class {{ result.class.name }}</text>
              <text size="10" bold="true">{{ result.class.cap | capitalize }} cap</text>
              <text size="7">{{ result.class.span }}</text>
            </box>
          </row>
          {% endblock %}
          {% block readings %}
          <table columns="* auto" padding="3 2" rule="#d9dce1" size="9.5">
            <tr><td color="#555b63">Static pressure</td><td align="right">{{ result.static }} {{ units.pressure }}</td></tr>
            <tr><td color="#555b63">Residual pressure{% if points %}, point {{ rated_point }} of {{ points | length }}{% endif %}</td><td align="right">{{ result.residual }} {{ units.pressure }}</td></tr>
            <tr><td color="#555b63">Test flow{% if points %}, point {{ rated_point }} of {{ points | length }}{% endif %}</td><td align="right">{{ result.test_flow }} {{ units.flow }}</td></tr>
            {% if result.target %}<tr><td color="#555b63">Flow at {{ result.target }}</td><td align="right">{{ result.flow_at_target }} {{ units.flow }}</td></tr>{% endif %}
            {% if test.elevation %}<tr><td color="#555b63">Gauge elevation</td><td align="right">{{ test.elevation }}</td></tr>{% endif %}
            {% if retest_due %}<tr><td color="#555b63">Retest due</td><td align="right" bold="true">{{ retest_due }}</td></tr>{% endif %}
          </table>
          {% endblock %}
        </column>
        {% block graph %}<figure name="test-graph" height="196"/>{% endblock %}
      </row>

      {% block limits %}
      <text before="6" size="7.5" color="#555b63">
        {% if points %}The rating comes from point {{ rated_point }}, which has the highest flow.{% if points | length <= 6 %} At {{ units.rating_pressure }}, {% for point in points %}point {{ point.number }} gives {% if point.flow_at_20 %}{{ point.flow_at_20 }} {{ units.flow }}{% else %}no projection{% endif %}{% if loop.last %}.{% elif loop.index + 1 == points | length %} and {% else %}, {% endif %}{% endfor %}{% endif %}{% endif %}
        {% for caution in result.cautions %}{{ caution }} {% endfor %}
        {% if findings %}The report lists {{ findings | length }} warning{{ findings | length | pluralize }} about this test.{% endif %}
        {% if method.filled_values %}Supplied by settings: {{ method.filled_values | join(sep="; ") | truncate(length=300) }}.{% endif %}
        {% if policy %}Policy of {{ policy }}.{% endif %}
        {% if method.settings %}Settings: {{ method.settings | join(sep="; ") }}.{% endif %}
      </text>
      {% endblock %}

      {% block certification %}
      <row before="6" gap="26" valign="bottom">
        <column>
          <text italic="true" size="10">I certify that this hydrant was flow tested as recorded here, and that its rating follows from the readings by the method shown in its NFPA 291-style report, {{ identifier }}.</text>
          <row before="4" gap="20">
            <column gap="2">
              <signature height="38"/>
              <rule color="#555b63"/>
              <text><b>{{ (test.certifier or "Certifier") | truncate(length=120) }}</b>{% if test.license %}, license {{ test.license | truncate(length=60) }}{% endif %}</text>
            </column>
            {% if not is_signed %}<column width="130" gap="2"><space height="38"/><rule color="#555b63"/><text>Date</text></column>{% endif %}
          </row>
        </column>
        {% if has_seal %}
        <image name="seal" width="96" height="92" align="center"/>
        {% else %}
        <box width="96" height="92" border="#c9ced6" valign="middle" align="center" color="#8b929c" size="7">Seal</box>
        {% endif %}
      </row>
      {% endblock %}

      {% block footer %}
      <text before="9" align="center" size="7" color="#555b63">{{ identifier }}{% if test.job_number %} · Job {{ test.job_number | truncate(length=40) }}{% endif %}{% if test.test_id %} · Test {{ test.test_id | truncate(length=60) }}{% endif %} · The rating is {% if is_hydrant_test %}what this one hydrant could deliver{% else %}the supply in the main{% endif %} at the time of the test. No NFPA conformance or endorsement is claimed. · {{ generator }}</text>
      {% endblock %}
    </box>
  </box>
</document>
